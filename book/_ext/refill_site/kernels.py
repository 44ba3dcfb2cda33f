"""Set up the kernels that execute the chapters."""

import os

from jupyter_client.manager import AsyncKernelManager


def prepare() -> None:
    # The kernels inherit this, and only then does an explorer work out its every state.
    os.environ["REFILL_BUILDING_SITE"] = "1"
    # Each kernel warns if its connection is not encrypted, and MyST-NB has no option for that.
    AsyncKernelManager.transport_encryption = "auto"  # type: ignore[assignment]
