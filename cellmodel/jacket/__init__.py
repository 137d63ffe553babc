"""The jacket: its cells, and their sizing and rating."""
