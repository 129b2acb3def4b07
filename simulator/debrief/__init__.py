"""What a debrief says about a recording."""
