"""Catalyst Live: sends the channels to a ParaView on this machine (Catalyst > Connect).

The run does not wait for one. `Catalyst/Arguments = --port 22223` picks another port than 22222.
"""

import argparse

from paraview import catalyst
from pontoon_catalyst import scene

parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False, exit_on_error=False)
parser.add_argument("--port", type=int, default=22222)
port = parser.parse_known_args(catalyst.get_args())[0].port

options = scene.options("live")
options.EnableCatalystLive = 1
options.CatalystLiveTrigger = "TimeStep"
options.CatalystLiveURL = f"127.0.0.1:{port}"
