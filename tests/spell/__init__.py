"""The speller outside edited prose: offensive words, chat, titles, queries and users' models."""
