"""Three stock dqlite-demo nodes on free loopback ports, with rulemath preloaded."""
import os
import socket
import subprocess
import time
from contextlib import ExitStack
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PRELOAD = os.environ.get("RULEMATH_PRELOAD", str(ROOT / "build/rulemath-preload.so"))
PATIENCE_SECONDS = 120


class Refused(Exception):
    """The cluster's error for a statement."""


def free_addresses(count):
    with ExitStack() as stack:
        servers = [stack.enter_context(socket.create_server(("127.0.0.1", 0)))
                   for _ in range(count)]
        return [f"127.0.0.1:{server.getsockname()[1]}" for server in servers]


class Cluster:
    def __init__(self, folder):
        self.folder = folder
        addresses = free_addresses(6)
        self.addresses = addresses[:3]
        self.web_addresses = dict(zip(self.addresses, addresses[3:]))
        self.running = {}

    def start(self, address):
        first = self.addresses[0]
        command = ["dqlite-demo", "--dir", self.folder, "--db", address,
                   "--api", self.web_addresses[address]]
        self.running[address] = subprocess.Popen(
            command if address == first else [*command, "--join", first],
            env={**os.environ, "LD_PRELOAD": PRELOAD, "GO_DQLITE_MULTITHREAD": "1"})
        # A node opens its web port last, once it has joined and taken its role.
        host, port = self.web_addresses[address].split(":")
        self.wait_until(f"{address} is ready", lambda: is_listening(host, int(port)))

    def kill(self, address):
        node = self.running.pop(address)
        node.kill()
        node.wait()

    def close(self):
        for address in list(self.running):
            self.kill(address)

    def wait_until(self, what, condition):
        deadline = time.monotonic() + PATIENCE_SECONDS
        while not condition():
            for address, node in self.running.items():
                if node.poll() is not None:
                    raise AssertionError(f"the node at {address} ended with {node.returncode}")
            if time.monotonic() > deadline:
                raise AssertionError(f"gave up waiting until {what}")
            time.sleep(0.1)

    def sql(self, statement):
        """The rows that the leader gives. The client waits until there is one."""
        done = subprocess.run(["dqlite", "-s", ",".join(self.running), "shop", statement],
                              capture_output=True, encoding="utf-8", timeout=PATIENCE_SECONDS)
        if done.returncode != 0:
            raise Refused(done.stderr.partition("\n")[0])
        return done.stdout.splitlines()

    def leader(self):
        (address,) = self.sql(".leader")
        return address

    def voters(self):
        return [line for line in self.sql(".cluster") if line.endswith("|voter")]


def is_listening(host, port):
    with socket.socket() as probe:
        return probe.connect_ex((host, port)) == 0
