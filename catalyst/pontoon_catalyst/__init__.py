"""The Python side of the Catalyst adaptor, and what the shipped pipelines have in common."""
