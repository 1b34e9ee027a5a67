"""A congregation signs in at once, while someone who is signed in keeps asking. The argument is its size."""

import statistics
import sys
import time
from concurrent.futures import ThreadPoolExecutor

from harness import Client, median_ms, require, serving


def main(people: int) -> None:
    with serving() as server:
        admin = server.church()
        quiet_ms = median_ms(lambda: admin.ask("{ me { id } }"))
        memory_before = server.memory_mb()
        waits = []
        began = time.perf_counter()
        with ThreadPoolExecutor(people) as pool:
            # One account, which costs no less than many: its sign-ins also wait for each other's lock.
            burst = [
                pool.submit(Client(server.address, admin.church).sign_in, "admin@example.org") for _ in range(people)
            ]
            while not all(sign_in.done() for sign_in in burst):
                asked = time.perf_counter()
                admin.ask("{ me { id } }")
                waits.append((time.perf_counter() - asked) * 1000)
                time.sleep(0.01)
        seconds = time.perf_counter() - began
        require(len({sign_in.result().token for sign_in in burst}) == people, "not everyone got a token of their own")
        print(f"{people} sign-ins at once: all done in {seconds:.1f} s")
        print(
            f"`me` before: median {quiet_ms:.1f} ms; during: median {statistics.median(waits):.1f} ms, longest {max(waits):.0f} ms"
        )
        print(f"memory before: {memory_before:.0f} MB; at its highest: {server.memory_mb('VmHWM'):.0f} MB")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 500)
