"""These tests run the tool that `dotnet build` has made, unless ACTORCPS_TOOL names another."""
import os
import sys
from pathlib import Path

HERE = Path(__file__).parent
ROOT = HERE.parent.parent
FOLDERS = [str(ROOT / "src" / "python"), str(ROOT / "src" / "python" / "examples"), str(HERE)]

sys.path[:0] = FOLDERS
os.environ["PYTHONPATH"] = os.pathsep.join([*FOLDERS, *filter(None, [os.environ.get("PYTHONPATH")])])
os.environ.setdefault("ACTORCPS_TOOL", str(ROOT / "artifacts" / "bin" / "ActorCps.Cli" / "release" / "actorcps"))
