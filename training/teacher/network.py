"""The teacher: a pretrained encoder, tuned to give each word a label.

Only this module needs PyTorch and transformers. It uses a GPU if there is one.
"""

import random
from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np
import torch
from transformers import AutoModel, AutoTokenizer, get_linear_schedule_with_warmup

ENCODER = "FacebookAI/roberta-base"
_EPOCHS, _LEARNING_RATE, _WARM_UP_SHARE, _WEIGHT_DECAY, _MAX_GRADIENT_NORM = 5, 4e-5, 0.1, 0.01, 1.0
_HEAD_LEARNING_RATE, _DROPOUT = 1e-3, 0.1
_TRAINING_BATCH, _LABELLING_BATCH = 800, 32_000  # subwords, with their padding
_MAX_SUBWORDS = 6  # A longer word, such as an address, is cut short.
_IGNORED = -100  # PyTorch's loss skips this label.


class Teacher:
    """`groups` has, for each label, the number of its group, such as its Penn tag."""

    def __init__(self, groups: Sequence[int], encoder: str = ENCODER) -> None:
        torch.manual_seed(0)
        self.name = encoder
        self._device = "cuda" if torch.cuda.is_available() else "cpu"
        self._tokenizer = AutoTokenizer.from_pretrained(encoder)
        self._encoder = AutoModel.from_pretrained(
            encoder, add_pooling_layer=False, dtype=torch.float32
        ).to(self._device)
        # A word is described by its first and its last subword.
        self._head = torch.nn.Sequential(
            torch.nn.Dropout(_DROPOUT),
            torch.nn.Linear(2 * self._encoder.config.hidden_size, len(groups)),
        ).to(self._device)
        self._groups = torch.tensor(groups, device=self._device)
        self._subwords = cache(self._split)

    def tune(self, sentences: list[list[str]], labels: list[list[int]]) -> None:
        """Trains the whole network. A negative label teaches nothing."""
        generator, steps = random.Random(0), []
        for _ in range(_EPOCHS):
            order = generator.sample(range(len(sentences)), len(sentences))
            batches = list(self._batches(sentences, order, _TRAINING_BATCH))
            steps += generator.sample(batches, len(batches))
        optimizer = torch.optim.AdamW(
            [
                {"params": self._encoder.parameters(), "lr": _LEARNING_RATE},
                {"params": self._head.parameters(), "lr": _HEAD_LEARNING_RATE},
            ],
            weight_decay=_WEIGHT_DECAY,
            fused=True,
        )
        warm_up = int(_WARM_UP_SHARE * len(steps))
        schedule = get_linear_schedule_with_warmup(optimizer, warm_up, len(steps))
        self._set_training(True)
        for batch in steps:
            wanted = [n if n >= 0 else _IGNORED for i in batch for n in labels[i]]
            logits = self._logits([sentences[i] for i in batch])
            torch.nn.functional.cross_entropy(logits, self._tensor(wanted)).backward()
            torch.nn.utils.clip_grad_norm_(self._encoder.parameters(), _MAX_GRADIENT_NORM)
            optimizer.step()
            schedule.step()
            optimizer.zero_grad()

    @torch.inference_mode()
    def label(self, sentences: list[list[str]]) -> list[np.ndarray]:
        """Returns, for each word, the likeliest label of the likeliest group."""
        self._set_training(False)
        membership = torch.nn.functional.one_hot(self._groups).float()
        found: dict[int, np.ndarray] = {}
        for batch in self._batches(sentences, range(len(sentences)), _LABELLING_BATCH):
            probabilities = self._logits([sentences[i] for i in batch]).softmax(1)
            group = (probabilities @ membership).argmax(1, keepdim=True)
            best = (probabilities * (self._groups == group)).argmax(1).cpu().numpy()
            ends = np.cumsum([len(sentences[i]) for i in batch])
            found.update(zip(batch, np.split(best.astype(np.uint16), ends[:-1])))
        return [found[i] for i in range(len(sentences))]

    def _split(self, word: str) -> list[int]:
        ids = self._tokenizer.encode(" " + word, add_special_tokens=False)
        return ids[:_MAX_SUBWORDS] or [self._tokenizer.unk_token_id]

    def _batches(
        self, sentences: list[list[str]], order: Sequence[int], size: int
    ) -> Iterator[list[int]]:
        """Yields the indexes of sentences of similar length, so that there is little padding."""
        lengths = [sum(map(len, map(self._subwords, words))) + 2 for words in sentences]
        batch: list[int] = []
        for index in sorted(order, key=lengths.__getitem__):
            if batch and (len(batch) + 1) * lengths[index] > size:
                yield batch
                batch = []
            batch.append(index)
        if batch:
            yield batch

    def _logits(self, sentences: list[list[str]]) -> torch.Tensor:
        """Returns a row for each word of each sentence."""
        tokenizer = self._tokenizer
        rows = []
        places: list[int] = []  # each word's sentence, first subword and last subword
        for number, words in enumerate(sentences):
            row = [tokenizer.cls_token_id]
            for subwords in map(self._subwords, words):
                places += number, len(row), len(row) + len(subwords) - 1
                row += subwords
            rows.append([*row, tokenizer.sep_token_id])
        width, padding = max(map(len, rows)), tokenizer.pad_token_id
        ids = self._tensor([row + [padding] * (width - len(row)) for row in rows])
        numbers, firsts, lasts = self._tensor(places).reshape(-1, 3).T
        with torch.autocast(self._device, torch.bfloat16):
            states = self._encoder(ids, attention_mask=ids != padding).last_hidden_state
        return self._head(torch.cat([states[numbers, firsts], states[numbers, lasts]], 1).float())

    def _tensor(self, numbers: list[int] | list[list[int]]) -> torch.Tensor:
        return torch.from_numpy(np.array(numbers, np.int64)).to(self._device)

    def _set_training(self, is_training: bool) -> None:
        self._encoder.train(is_training)
        self._head.train(is_training)
