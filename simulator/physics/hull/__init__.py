"""The rigid body, and the force of the water on its hulls."""
