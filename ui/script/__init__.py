"""The script that Streamlit runs. It stands alone, since Streamlit puts its folder on the import path."""
