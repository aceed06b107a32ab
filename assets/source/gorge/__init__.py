"""The waterfall scene: its gorge, forest, mountains, sky and tour boat."""
