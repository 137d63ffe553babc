"""Geometry in, Gmsh mesh with named patches out."""
