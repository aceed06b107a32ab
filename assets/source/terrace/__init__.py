"""The tiled pool of the fluid scene, and the terrace above the sea that holds it."""
