"""The speller's few free numbers, chosen on development data. Costs are in nats."""


class W:
    # The prior cost that a word is mistyped at all.
    mistake = 3.0
    real_word_mistake = 4.5
    careless = 1.5  # saved when sure mistakes stand nearby

    # The cost of taking a word that is not vetted as meant.
    unknown = 18.0
    per_letter = 0.9
    derived = 4.0  # saved by a known word with a productive affix
    unvetted = 2.0  # on top of its frequency
    lower_case_name = 0.5
    other_dialect = 20.0
    name = 6.0  # saved by a capital inside a sentence, and more beside another
    opening_name = 3.0

    # The channel beyond single words.
    rarity = 0.15
    inflection = 4.0
    suspect_inflection = 1.0
    lost_space = 4.0
    stray_space = 1.5
    clitic = 4.0

    # Shares of the language model.
    domain_share = 0.3
    own_word_share = 2e-5


    # Bounds on the search.
    margin = 6.0
    lone_margin = 1.0
    context_gain = 5.0
    bigram_gain = 6.0
    most_channel = 8.0
    most_channel_per_letter = 1.6
    good_fit = 6.0
    fair_fit = 1.5
    name_channel = 7.0
    most_candidates = 12
    slack = 3.5
