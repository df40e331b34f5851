"""Attaches facts to products, and turns what does not fit into doubts."""
