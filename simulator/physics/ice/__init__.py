"""The ice, its force on a hull, and the channels in it."""
