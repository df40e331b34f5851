"""The pages. They draw, and leave all else to the modules above."""
