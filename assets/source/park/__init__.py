"""The lakeside park, the far shore and the night sky of the fireworks scene."""
