"""Runs the extraction over files: finding them, caching, and putting one catalogue together."""
