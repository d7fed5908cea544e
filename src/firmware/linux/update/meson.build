# Adds the update code to controller_sources.
