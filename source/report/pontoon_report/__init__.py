"""Pictures and pages from the files that Pontoon writes."""
