import json
import os
import shutil
import signal
import subprocess
import sys
import time
from pathlib import Path

import pandas
import psutil
import pytest
from spacy.tokens import DocBin
from spacy.vocab import Vocab

from spacy_textnorm.corpus.run.workers import in_workers
from tests.helpers import COMMAND, FIXED, ROOT, TEXT, json_lines, textnorm

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="reads /proc and /dev/full")


@pytest.fixture
def corpus(tmp_path):
    lines = (json.dumps({"id": i, "text": f"{TEXT} Item {i}."}) + "\n" for i in range(3000))
    (tmp_path / "in.jsonl").write_text("".join(lines))
    return tmp_path / "in.jsonl"


def until(condition):
    for _ in range(1200):
        if found := condition():
            return found
        time.sleep(0.05)
    raise TimeoutError


def heed_signals():
    """A job in the background inherits an ignored SIGINT, and one under nohup an ignored SIGHUP."""
    for number in (signal.SIGINT, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)


def started(folder, *options):
    """A run that has begun to write, and whose input never ends."""
    command = [*COMMAND, "run", "--input-format", "lines", "-o", folder / "out.jsonl", *options]
    process = subprocess.Popen(
        command,
        stdin=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=heed_signals,
    )
    process.stdin.write(f"{TEXT}\n".encode() * 9000)
    process.stdin.flush()
    until(lambda: any(path.stat().st_size for path in folder.glob(".*.part")))
    return process


def test_apostrophes_in_a_csv_are_mentioned_once():
    options = "run --input-format lines -f csv --workers 2".split()
    done = subprocess.run([*COMMAND, *options], input=b"@a b\n" * 1000, capture_output=True)
    assert done.stdout.count(b",1,'@a b,") >= 1000 and done.stderr.count(b"an apostrophe") == 1


def test_json_lines_in_a_pipe():
    (record,) = json_lines(textnorm("run", stdin=TEXT.encode()))
    assert record["corrected"] == FIXED and len(record["sentences"]) == 2
    assert record["tokens"][4] == {
        "text": "mice",
        "start": 17,
        "end": 21,
        "correction": "mice",
        "lemma": "mouse",
        "stem": "mice",
    }


@linux_only
def test_a_table_at_a_terminal():
    import pty

    ours, theirs = pty.openpty()
    subprocess.run([*COMMAND, "run"], input=b"Two geese", stdout=theirs, check=True)
    assert b"geese" in (shown := os.read(ours, 9999)) and b"goose" in shown and b"{" not in shown


def test_steps_configs_and_languages():
    assert (
        textnorm("run", "--steps", "strip_html,casefold", "-f", "text", stdin=b"<b>Hi</b>\n")
        == "hi\n"
    )
    post = json.loads(
        textnorm("run", "--config", ROOT / "configs/social-media.cfg", stdin=b"thx @al")
    )
    assert post["normalized"] == "thanks [USER]" and post["spans"][0]["label"] == "MENTION"
    assert (
        json.loads(textnorm("run", "--language", "french", stdin=b"l'eau"))["tokens"][0]["text"]
        == "l'"
    )


def test_workers_change_nothing(corpus):
    assert textnorm("run", corpus, "-f", "csv", "--workers", 2) == textnorm(
        "run", corpus, "-f", "csv"
    )


def test_a_bad_record_stops_the_run_or_is_set_aside(tmp_path):
    (tmp_path / "a.jsonl").write_text('{"text": "Fine."}\n{"text": \n')
    (tmp_path / "out.jsonl").write_text("earlier")
    assert "a.jsonl:2" in textnorm("run", "a.jsonl", "-o", "out.jsonl", code=1, cwd=tmp_path)
    assert (tmp_path / "out.jsonl").read_text() == "earlier" and len(list(tmp_path.iterdir())) == 2
    textnorm("run", "a.jsonl", "-o", "out.jsonl", "--on-error", "skip", cwd=tmp_path)
    (reject,) = json_lines((tmp_path / "out.jsonl.rejects.jsonl").read_text())
    assert (reject["line"], reject["raw"]) == (2, '{"text": ') and len(
        json_lines((tmp_path / "out.jsonl").read_text())
    ) == 1


def test_an_input_is_never_overwritten(corpus):
    (link := corpus.with_name("link")).symlink_to(corpus)
    before = corpus.read_bytes()
    assert (
        "also an input" in textnorm("run", corpus, "-o", link, code=1)
        and corpus.read_bytes() == before
    )


@pytest.mark.parametrize(
    "arguments, code, message",
    [
        (["-f", "xml"], 2, "not one of"),
        (["no.txt"], 1, "no such file"),
        (["--config", "no.cfg"], 1, "no such config"),
        (["--steps", "stme"], 1, "did you mean"),
    ],
)
def test_bad_arguments(arguments, code, message):
    assert message in textnorm("run", *arguments, code=code)


def test_a_closed_pipe_ends_quietly(corpus):
    with subprocess.Popen(
        [*COMMAND, "run", corpus], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.read(10)
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@linux_only
def test_a_full_disk_is_named(corpus):
    assert "No space left" in textnorm("run", corpus, "-o", "/dev/full", code=1)


@linux_only
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_signal_leaves_no_file(name, tmp_path):
    number = getattr(signal, name)
    with started(tmp_path, "--workers", "2") as process:
        os.killpg(process.pid, number)
        assert process.wait(60) == 128 + number and b"Traceback" not in process.stderr.read()
    assert not list(tmp_path.iterdir())


@linux_only
def test_a_killed_worker_is_reported(tmp_path):
    with started(tmp_path, "--workers", "2") as process:
        children = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
        commands = {pid: Path(f"/proc/{pid}/cmdline").read_bytes() for pid in children}
        workers = [pid for pid in children if b"resource_tracker" not in commands[pid]]
        os.kill(int(workers[0]), signal.SIGKILL)
        _, errors = process.communicate(f"{TEXT}\n".encode() * 5000, timeout=60)
    assert process.returncode == 1 and b"worker was killed" in errors and b"Traceback" not in errors
    assert not list(tmp_path.iterdir())


@linux_only
def test_busy_workers_end_when_their_parent_is_killed():
    code = """from spacy_textnorm.corpus.run.workers import in_workers
list(in_workers(exec, ["import time; print(flush=True); time.sleep(300)"] * 2, 2))"""
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE) as process:
        assert process.stdout.read(2) == b"\n\n"
        process.kill()
        assert process.communicate(timeout=60)[0] == b""  # the pipe is open while any of them lives


def test_an_error_in_a_worker_reaches_the_caller():
    assert list(in_workers(str.encode, "abcdefghij", 2)) == [c.encode() for c in "abcdefghij"]
    with pytest.raises(ValueError, match="non-hexadecimal"):
        list(in_workers(bytes.fromhex, ["00", "zz", "11"], 2))


def test_an_output_is_not_given_a_misleading_name(tmp_path):
    assert "cannot write .xlsx" in textnorm("run", "-o", tmp_path / "a.xlsx", code=2)
    assert not list(tmp_path.iterdir())


@pytest.fixture
def cluster():
    from distributed import LocalCluster

    with LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as cluster:
        yield cluster


def test_dask_survives_a_killed_worker_and_redoes_only_missing_shards(cluster, corpus):
    folder = corpus.with_name("shards")
    table = corpus.with_name("in.csv")
    table.write_text("id,text\n" + "".join(f"{i},{TEXT}\n" for i in range(600)))
    inputs = ["run", corpus, table]
    arguments = [
        *inputs,
        "--scheduler",
        cluster.scheduler_address,
        "-o",
        folder,
        "--shard-size",
        "0.02",
    ]
    with subprocess.Popen([*COMMAND, *map(str, arguments)], stderr=subprocess.PIPE) as process:
        until(lambda: list(folder.glob("part-*")))
        assert process.poll() is None
        psutil.Process(cluster.workers[0].pid).kill()
        assert process.wait(200) == 0, process.stderr.read()
    shards = sorted(folder.glob("part-*"))
    expected = textnorm(*inputs)
    assert len(shards) > 10 and "".join(shard.read_text() for shard in shards) == expected
    shards[3].unlink()
    kept = shards[4].stat().st_mtime_ns
    textnorm(*arguments)
    assert (
        "".join(shard.read_text() for shard in shards) == expected
        and shards[4].stat().st_mtime_ns == kept
    )
    assert "another job" in textnorm(*arguments, "-f", "text", code=1)


def test_dask_resumes_a_run_that_a_release_began(cluster, tmp_path):
    (source := tmp_path / "in.jsonl").write_text('{"text": "Hi"}\n')
    manifest = json.loads((ROOT / "tests/stored/2/manifest.json").read_bytes())
    manifest["inputs"] = [["in.jsonl", str(source), 15, source.stat().st_mtime_ns]]
    (folder := tmp_path / "shards").mkdir()
    (folder / "_manifest.json").write_text(json.dumps(manifest))
    (folder / "part-00000.jsonl").write_text("kept")
    arguments = "run", "in.jsonl", "--scheduler", cluster.scheduler_address, "-o", "shards"
    textnorm(*arguments, cwd=tmp_path)
    assert (folder / "part-00000.jsonl").read_text() == "kept"
    assert "another job" in textnorm(*arguments, "--records", "data", cwd=tmp_path, code=1)


def test_dask_keeps_the_types_of_parquet(cluster, tmp_path):
    table = pandas.DataFrame({"text": ["Hi"] * 4, "n": pandas.array([None] * 3 + [7], "Int8")})
    table.to_parquet(tmp_path / "in.parquet", row_group_size=1)
    options = "--scheduler", cluster.scheduler_address, "--shard-size", 0.001, "-f", "parquet"
    textnorm("run", tmp_path / "in.parquet", *options, "-o", tmp_path / "shards")
    assert pandas.read_parquet(tmp_path / "shards")[["text", "n"]].equals(table)


def test_dask_gives_every_shard_the_local_columns_and_gathers_the_rejects(cluster, tmp_path):
    rows = [{"text": "Cats."} | ({"late": 1} if n > 50 else {}) for n in range(100)]
    (tmp_path / "a.jsonl").write_text("".join(json.dumps(row) + "\n" for row in rows) + "{\n")
    (tmp_path / "out").mkdir()
    (own := tmp_path / "out/.mine.part").write_text("mine")
    common = ["run", "a.jsonl", "-f", "csv", "--on-error", "skip", "--rejects"]
    local = textnorm(*common, "local.jsonl", cwd=tmp_path).splitlines()
    on_dask = ["--scheduler", cluster.scheduler_address, "-o", "out", "--shard-size", "0.001"]
    textnorm(*common, "dask.jsonl", *on_dask, cwd=tmp_path)
    shards = [path.read_text().splitlines() for path in sorted(tmp_path.glob("out/part-*"))]
    assert len(shards) > 1 and {shard[0] for shard in shards} == {local[0]} and own.exists()
    assert [line for shard in shards for line in shard[1:]] == local[1:]
    assert (tmp_path / "dask.jsonl").read_text() == (tmp_path / "local.jsonl").read_text()
    assert "another job" in textnorm(*common[:4], *on_dask, cwd=tmp_path, code=1)


@pytest.mark.parametrize("name, content", [("a.csv", "id,body\n1,a\n"), ("a.jsonl", '{"body": 1}')])
def test_skipping_never_replaces_an_output_with_nothing(name, content, tmp_path):
    (tmp_path / name).write_text(content)
    (out := tmp_path / "out.jsonl").write_text("earlier")
    assert "'body'" in textnorm("run", tmp_path / name, "--on-error", "skip", "-o", out, code=1)
    assert out.read_text() == "earlier"


def test_files_are_kept_apart_and_steps_can_be_left_out(tmp_path):
    for name in "ab":
        (tmp_path / f"{name}.txt").write_text("Teh end.")
    assert textnorm("run", tmp_path, "-f", "text", "--without", "spelling") == "Teh end.\n" * 2


def test_help_is_plain():
    shown = textnorm("-h") + textnorm("run", "-h")
    assert "list[str]" not in shown and not any(
        line.endswith("...") for line in shown.splitlines() if not line.startswith("Usage")
    )


def test_a_clone_that_is_not_compiled_says_what_to_do(tmp_path):
    (clone := tmp_path / "spacy_textnorm").mkdir()
    for name in ("__init__.py", "_checkout.py"):
        (clone / name).write_bytes((ROOT / "spacy_textnorm" / name).read_bytes())
    command = [sys.executable, "-S", "-c", "import spacy_textnorm.core.native._text"]
    alone, installed = (
        subprocess.run(command, cwd=tmp_path, env=os.environ | env, capture_output=True, text=True)
        for env in ({"PYTHONPATH": ""}, {"PYTHONPATH": os.pathsep.join(sys.path)})
    )
    assert "pip install ." in alone.stderr and installed.returncode == 0
    assert "edits to the clone are ignored" in installed.stderr
    assert str(ROOT / "spacy_textnorm") in installed.stderr


@pytest.mark.parametrize(
    "imports", ["nltk_ext.tag, spacy_textnorm", "spacy_textnorm, nltk_ext.tag"]
)
def test_a_clone_hands_over_both_packages(imports, tmp_path):
    compiled = shutil.ignore_patterns("core", "data", "__pycache__")
    for name in ("spacy_textnorm", "nltk_ext"):
        shutil.copytree(ROOT / name, tmp_path / name, ignore=compiled)
    code = f"""
import sys, {imports}
nltk_ext.pos_tag(["a"])
modules = [m for name, m in sys.modules.items() if name.startswith(("spacy_textnorm", "nltk_ext"))]
print(*(module.__file__ for module in [spacy_textnorm, nltk_ext, *modules]), sep="\\n")
"""
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    command = [sys.executable, "-S", "-c", code]
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    assert done.stderr.count("edits to the clone are ignored") == 1 and done.returncode == 0
    assert all(file.startswith(str(ROOT)) for file in done.stdout.splitlines())


def test_a_compiled_clone_says_nothing():
    command = [sys.executable, "-W", "error", "-c", "import spacy_textnorm"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize(
    "output_format, expected",
    [
        ("text", "We/PRP left/VBD ./.\nCats/NNS stayed/VBD ./.\n"),
        ("table", "NOUN   NNS  Number=Plur\n"),
        ("jsonl", '"pos": "NOUN", "tag": "NNS", "morph": "Number=Plur"}'),
        ("conllu", "1\tCats\tcat\tNOUN\tNNS\tNumber=Plur\t_\t_\t_\t"),
        ("csv", ",PRON VERB PUNCT NOUN VERB PUNCT,PRP VBD . NNS VBD .,Case=Nom|"),
    ],
)
def test_tags_in_each_format_of_text(output_format, expected):
    assert expected in textnorm(
        "run", "--tags", "-f", output_format, stdin=b"We left. Cats stayed."
    )


def test_tags_in_the_binary_formats(tmp_path):
    for name in ("a.parquet", "a.spacy"):
        textnorm("run", "--tags", "--without", "lemmas", "-o", tmp_path / name, stdin=b"Cats .")
    row = pandas.read_parquet(tmp_path / "a.parquet").iloc[0]
    assert [list(row[name]) for name in ("pos", "tags", "morphs")] == [
        *(["NOUN", "PUNCT"], ["NNS", "."], ["Number=Plur", ""])
    ]
    (doc,) = DocBin().from_disk(tmp_path / "a.spacy").get_docs(Vocab())
    assert [(t.pos_, t.tag_, str(t.morph)) for t in doc] == list(
        zip(row["pos"], row["tags"], row["morphs"])
    )
