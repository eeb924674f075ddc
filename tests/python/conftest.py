"""The tests try the installed wheel against the command line that COVARY names."""

import json
import os
import subprocess

import pytest


@pytest.fixture(scope="session")
def cli():
    def call(*words):
        program = os.environ.get("COVARY", "target/debug/covary")
        return subprocess.run([program, *map(str, words)], capture_output=True, encoding="utf-8")

    return call


@pytest.fixture(scope="session")
def printed(cli):
    def call(*words):
        done = cli(*(json.dumps(word) if isinstance(word, dict) else word for word in words))
        assert done.returncode == 0, done.stderr
        return done.stdout

    return call
