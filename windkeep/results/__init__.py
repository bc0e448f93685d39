"""What each job returns: tables, JSON, a summary and a report."""
