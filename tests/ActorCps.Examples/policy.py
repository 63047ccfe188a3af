"""The paper's hybrid policy, as a program: a round comes in on a line, and its grants go out on one."""
import json
import sys

for line in sys.stdin:
    request = json.loads(line)
    offers, left, grants = request["offers"], request["budget"], []
    for i in sorted(range(len(offers)), key=lambda i: -offers[i]["utility"] / offers[i]["blocks"]):
        if offers[i]["blocks"] <= left:
            left -= offers[i]["blocks"]
            grants.append(i)
    print(json.dumps({"grants": grants}), flush=True)
