"""Measurements that the manual quotes. They run from a checkout, and are no part of the package."""
