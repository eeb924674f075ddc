"""The results of finished batches, kept in a folder so that a run can resume."""

import hashlib
import os
import tempfile
import warnings
from pathlib import Path

from ._core import Error


class Checkpoint:
    """One run's own subfolder. `identity` holds all that its results depend on."""

    def __init__(self, folder: str | os.PathLike[str], identity: str) -> None:
        self._key = hashlib.sha256(identity.encode()).digest()
        self._folder = Path(folder, self._key.hex()[:16])
        # A folder that cannot be written should be known before the work, not after it.
        self._write("experiment.txt", identity.encode())

    def load(self, batch: bytes) -> bytes | None:
        path = self._folder / self._name(batch)
        try:
            content = path.read_bytes()
        except FileNotFoundError:
            return None
        except OSError as error:
            raise Error(f"checkpoint: {path} cannot be read: {error.strerror}") from error
        checksum, result = content[:32], content[32:]
        if checksum == self._checksum(batch, result):
            return result
        warnings.warn(f"{path} is damaged, so its jobs are run again", stacklevel=1)
        return None

    def save(self, batch: bytes, result: bytes) -> None:
        self._write(self._name(batch), self._checksum(batch, result) + result)

    @staticmethod
    def _name(batch: bytes) -> str:
        return hashlib.sha256(batch).hexdigest()[:24] + ".batch"

    def _checksum(self, batch: bytes, result: bytes) -> bytes:
        return hashlib.sha256(self._key + batch + result).digest()

    def _write(self, name: str, content: bytes) -> None:
        """Under another name first, so that a process that is killed leaves no half of a file."""
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            handle, partial = tempfile.mkstemp(".partial", dir=self._folder)
            with open(handle, "wb") as file:
                file.write(content)
            os.replace(partial, self._folder / name)
        except OSError as error:
            message = f"checkpoint: {self._folder} cannot be written: {error.strerror}"
            raise Error(message) from error
