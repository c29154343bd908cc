"""The wave3d-report command: folders of results in, one HTML page out."""
