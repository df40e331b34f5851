"""The review app, which `tarifwerk ui` starts. It has no public Python API.

The modules at this level hold its logic and never import Streamlit. The pages are in `views`.
"""
