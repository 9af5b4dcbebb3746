"""What a user teaches the speller: the words of their texts, their `errors` and their `words`."""
