"""Word segmentation with a dictionary, for text where spaces do not mark the words."""
