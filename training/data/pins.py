"""Where the data comes from: repositories on GitHub, each at one commit, and package archives."""

from typing import NamedTuple

GITHUB = "https://github.com"
_UD = "UniversalDependencies/UD_"


class Commit(NamedTuple):
    repository: str  # It has the form OWNER/NAME.
    id: str
    with_history: bool = False  # Whether the earlier commits are fetched too.


class Archive(NamedTuple):
    url: str
    sha256: str


COMMITS = {
    "ewt": Commit(_UD + "English-EWT", "15d613d8447b3478787d4c278730a1e48a945efb"),
    "gum": Commit(_UD + "English-GUM", "afb41ee9bca57991125814fa04d96a0e61470c8b"),
    "zh": Commit(_UD + "Chinese-GSDSimp", "eb3aed31ebb170897405ee5cd1db83a1a0b11864"),
    "de": Commit(_UD + "German-GSD", "297fcf350481058d0737a27f0f8fd03b2eadd67a"),
    "fr": Commit(_UD + "French-GSD", "830e2782304af08b3cc1c9250475343e04274d81"),
    "ja": Commit(_UD + "Japanese-GSD", "7bc20119f476b552635e0640644e577b6fd3606b"),
    "th": Commit(_UD + "Thai-PUD", "516638d39adfbc03fa3e7f7b33ce59555055a2d9"),
    "es": Commit(_UD + "Spanish-GSD", "57c045644664e5c1e169263cc4e3b95e40c078ba"),
    "it": Commit(_UD + "Italian-ISDT", "689c1bf3c7d132903d2196ac69b76a0933c90997"),
    "pt": Commit(_UD + "Portuguese-Bosque", "5de7ac34028ff6d1718031a4b0ae895717ed8dbe"),
    "nl": Commit(_UD + "Dutch-Alpino", "95e374a608d114ec6c6b32f0fbd5f324d29ef286"),
    "ru": Commit(_UD + "Russian-GSD", "5400f2fd7264b7699727bb61b09f53841899df26"),
    "pl": Commit(_UD + "Polish-PDB", "27235e131faed50feb291faed1ff2fa5389a06be"),
    "sv": Commit(_UD + "Swedish-Talbanken", "30067217d275233ed460d0c0abafeaf22d63a3d2"),
    "tr": Commit(_UD + "Turkish-BOUN", "f828b02872123a8dfb336584eab0767c4e55c5f9"),
    "toefl": Commit(
        "EducationalTestingService/TOEFL-Spell", "252ee893b75dbf6186facf9ffda5fc4bc5dc9eca"
    ),
    "jfleg": Commit("neuspell/neuspell", "c44c37326ab0201e14a4dd8088ef2dc4d0b95d7a"),
    "mitton": Commit("ngais/CS175-Autocorrect", "a1bccdc1305ed7b799d760774769cdf5b7e92075"),
    "craft": Commit("UCDenver-ccp/CRAFT", "2abe82b8bb8089448b84937d5f61d8c218011322"),
    "legal": Commit("jsavelka/sbd_adjudicatory_dec", "5ca792d16fca21b84a4826146de9315ca6d34579"),
    "tweets": Commit("Oneplus/Tweebank", "2bdd029fb16321c715c00480b7df58df22901e18"),
    "noun-verb": Commit(
        "google-research-datasets/noun-verb", "2c85e46bb6e8c79ff290a99e054aed2a3105eafc"
    ),
    "litbank": Commit("dbamman/litbank", "3e50db0ffc033d7ccbb94f4d88f6b99210328ed8"),
    "peps": Commit("python/peps", "ba4deeb7969588d937da609008d05bb83a47b1ab", with_history=True),
    "zesch": Commit("zesch/spelling-experiments", "8c7eeb8dac6509597ab68941c007e61458494195"),
    "wikipedia": Commit("JohanMadsen/02807_Project", "acb54d6bfce26289b151b0b1a91ed74acbaf6774"),
    "oanc-technical": Commit(
        "ucsd-cse15l-f22/docsearch", "199942693961d3b467c35b581639ffd610680932"
    ),
    "oanc-written": Commit("ucsd-cse15l-w23/docsearch", "01c6ca03531555550528904fa7530114e370c1fb"),
    "dialogue": Commit(
        "google-research-datasets/dstc8-schema-guided-dialogue",
        "e852981ae34990f4358979625854259302feaa78",
    ),
    "keps": Commit("kubernetes/enhancements", "64765b4b02389318f2113119dd9e491479f978a0"),
    "d2l": Commit("d2l-ai/d2l-en", "23d7a5aecceee57d1292c56e90cce307f183bb0a"),
    "tldr": Commit("tldr-pages/tldr", "08e345f42639f67d99282813247ac670dc6e87cb"),
    "rust-book": Commit("rust-lang/book", "917544888a55e4da7109bdba8c88c893c0da70f4"),
    "nltk": Commit("nltk/nltk_data", "5db857e6f7df11eabb5e5665836db9ec8df07e28"),
    "smart": Commit("lailaglez/belief-network-irs", "9094e4cde738bd93ed1747dc958b5acb0e0fa684"),
    "npl": Commit("terrier-org/pyterrier", "9230fe5dc85358027ecda53d330a542e41a270cd"),
    "xquad": Commit("google-deepmind/xquad", "7d30520c717524000f0d9d2f9c10a069acd9d285"),
    "earnings": Commit("revdotcom/speech-datasets", "2f1a8f00bc2bd72e57a459c7ac8dae4041e3e078"),
    "nemo": Commit("NVIDIA/NeMo-text-processing", "1f1263579fe57ba7ed783cad3dddee710fcc5064"),
}
# The folder `languages` needs these too.
LANGUAGE_COMMITS = {
    "de-pud": Commit(_UD + "German-PUD", "ff80846ae60a0a70fc4d6251ef73e6a483a620ee"),
    "el": Commit(_UD + "Greek-GDT", "1485f849d5ac7fcafa092a75804b41dbb1a3f194"),
    "en-atis": Commit(_UD + "English-Atis", "d1b43fe134cae17f65147e69accdf57c521d8af8"),
    "es-pud": Commit(_UD + "Spanish-PUD", "818a82b8628c9cbec78750c7e83ccba34b9ce22b"),
    "fr-pud": Commit(_UD + "French-PUD", "c245786cfb3020d43bcfc96215ae531a1b07bcbc"),
    "it-markit": Commit(_UD + "Italian-MarkIT", "b01ee41ef48d6bca6bb392a79367a0f5b6ca3780"),
    "it-parlamint": Commit(_UD + "Italian-ParlaMint", "fb2c561fb1824ccf28f7dd7228d6d69a5b0e1394"),
    "it-pud": Commit(_UD + "Italian-PUD", "71d932aa096368331ba2fd9bc906ec8dd853da8e"),
    "it-twittiro": Commit(_UD + "Italian-TWITTIRO", "c19d5f6c3afcad960a1e0ae0f90e5b702f5d30dc"),
    # No branch has this commit, which is a part of a pull request.
    "ja-docbin": Commit(_UD + "Japanese-GSD", "f02ede09eea03b95af00a449415abf568ba48adf"),
    "pl-pud": Commit(_UD + "Polish-PUD", "a726e5866e7f134763d734e6d915b8faf10f552f"),
    "ru-poetry": Commit(_UD + "Russian-Poetry", "72fe3ef588e571dc0e61f93e782a519e2cb9f00d"),
    "ru-pud": Commit(_UD + "Russian-PUD", "da5b3816eeaa24283c1d81a48bb1de4d062fc5d5"),
    "ru-taiga": Commit(_UD + "Russian-Taiga", "3c64a056edcd5c6e2c29b3724d973729c354e016"),
    "th-tud": Commit(_UD + "Thai-TUD", "58c2058bcd542a759c03bcac4cf6e48aff27cf50"),
    "zh-uner": Commit(
        "UniversalNER/UNER_Chinese-GSDSIMP", "1f0307599dece7b83f4cba90ce9b63ef37a7b162"
    ),
    "de-lexicon": Commit(
        "languagetool-org/german-pos-dict", "a0d7adc94c13c0532e087b839159452663f7ea93"
    ),
    "pl-lexicon": Commit(
        "morfologik/morfologik-stemming", "3400c20d43f4cc179c02847045f28c99fc36a04c"
    ),
    "es-lexicon": Commit("doozan/spanish_data", "aeac698949e7b27112056ee8d72f70f853cd1ef9"),
    "pt-lexicon": Commit("LR-POR/MorphoBr", "793ac7262928eb9b9dddf117059fbfa8e9010034"),
    "pt-verbs": Commit("LR-POR/MorphoBr", "19089869ba11dd5bcd9d0570f23c938fd3d60213"),
}

_DEBIAN = "https://deb.debian.org/debian/pool/main/"
SCOWL = Archive(
    _DEBIAN + "s/scowl/scowl_2020.12.07-2_all.deb",
    "de692546df9b169f2cbdf4d8d88111a374733a9c382b820a6f943914ca705718",
)
WORDNET = Archive(
    _DEBIAN + "w/wordnet/wordnet-base_3.0-37_all.deb",
    "61060d960f9ada8fa120872312eccd3ecebfbab8c4579e4f5a74e1cf67620752",
)
FRENCH = Archive(
    _DEBIAN + "h/hunspell-fr/hunspell-fr-comprehensive_7.0-1_all.deb",
    "95492f44ddfef23a4cea1981aaa64610bee84ca3da8d5aa68552310873659d8d",
)
PYSBD = Archive(
    "https://files.pythonhosted.org/packages/48/0a/"
    "c99fb7d7e176f8b176ef19704a32e6a9c6aafdf19ef75a187f701fc15801/pysbd-0.3.4-py3-none-any.whl",
    "cd838939b7b0b185fcf86b0baf6636667dfb6e474743beeff878e9f42e022953",
)


def _npm(package: str, version: str, sha256: str) -> Archive:
    name = package.rpartition("/")[2]
    return Archive(f"https://registry.npmjs.org/{package}/-/{name}-{version}.tgz", sha256)


def _cspell(name: str, version: str, sha256: str) -> Archive:
    return _npm(f"@cspell/dict-{name}", version, sha256)


ITALIAN = {
    name: _npm(f"italian-{name}-dict", "3.4.0", sha256)
    for name, sha256 in [
        ("adjectives", "06daedcdef8d70140f7da82f77ebd688ad3ca94d0e5990b998ae248e21418e2b"),
        ("verbs", "eeb5e913fb201c4b759ac16979761ba3920808443812220c02728c7e2751ede2"),
        ("words", "206140def521b43aa2b73f425caca5025e6d616e393f819c6e4fa159a3e25aa2"),
    ]
}
# Each archive has a pattern for the lists that are read from it.
CSPELL = {
    _cspell(
        "software-terms",
        "5.4.11",
        "6ca6c5e9e7f480d9d99564c48c3993be48112371cce2a2c33dd1999067a0eb2c",
    ): r"softwareTerms\.txt\.gz|(software-tools|networkingTerms)\.txt",
    _cspell(
        "data-science", "2.0.17", "cc2e7130699ce1605e80ed3b4f520fc0f63ffd09b4b68769a202d824cd3a0e74"
    ): r"[^/]+\.txt",
    _cspell(
        "fullstack", "3.2.9", "2279d0309049ba69878dd4de93a4f67d7fbdd5019ee07e9c3b4b6cd3a2393f2a"
    ): r"[^/]+\.txt",
    _cspell(
        "python", "4.5.4", "5a6d1272bbdab31766e04951284bc8447df3b25f1738852aa14435cecaeefcef"
    ): r"python-common\.txt",
    _cspell(
        "shell", "1.2.0", "aaa82a79460db726b094fffa1a517d379c0a5e8ed08586027cf4404c9b00ad9c"
    ): r"[^/]+\.txt",
}
