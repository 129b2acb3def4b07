"""Exercise areas: their files, charts that become them, and what the physics needs of them."""
