"""Word segmentation where spaces do not mark the words: by a dictionary, or by a trained model."""
