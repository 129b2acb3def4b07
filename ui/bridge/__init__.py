"""The trainee's window and the panels in it."""
