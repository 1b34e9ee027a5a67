"""The object store dies under a running server, comes back failing, and then works."""

from bucket import Bucket
from doings import CREATE_GROUP, count_recordings, files_in, link_path, silence, try_upload, upload
from expect import require_unavailable, wait_until
from harness import Client, Server, require, serving

DOWN = "The file store is not working"
RECORDING = silence(64)
# Over 5 MB, an upload goes to the store in parts.
LONG_RECORDING = silence(6 * 1024)


def check(server: Server, bucket: Bucket) -> None:
    admin, nobody = server.church(), Client(server.address)
    link = link_path(admin, upload(admin, RECORDING))
    kept = set(bucket.objects)
    unwanted = upload(admin, RECORDING)

    bucket.stop()
    for recording in (RECORDING, LONG_RECORDING):
        require_unavailable(try_upload(admin, recording), DOWN)
    require(count_recordings(admin) == 2, "a refused upload left an entry")
    require_unavailable(nobody.http("GET", link), DOWN)
    admin.ask(CREATE_GROUP, name="Needs no store")
    require(nobody.http("GET", "/readyz")[0] == 200, "/readyz depends on the store")
    admin.ask("mutation($id: ID!) { deleteMediaItem(id: $id) }", id=unwanted)
    log = server.folder / "log"
    wait_until(lambda: "a deleted file is still in the store" in log.read_text(), "the deletion has failed once")

    bucket.start()
    require(nobody.http("GET", link) == (200, RECORDING), "the download still fails")
    wait_until(lambda: set(bucket.objects) == kept, "what was deleted in the outage has left the store")

    bucket.denies_keeping = True
    require_unavailable(try_upload(admin, RECORDING), DOWN)
    wait_until(lambda: set(bucket.objects) == kept, "the object of a failed upload has left the store")
    bucket.denies_keeping = False

    require(nobody.http("GET", link_path(admin, upload(admin, RECORDING))) == (200, RECORDING), "the download differs")
    require((count_recordings(admin), len(bucket.objects)) == (2, 2), "entries and objects are out of step")
    require(not files_in(server.folder / "data/incoming"), "an upload was left on the server's disk")


def main() -> None:
    bucket = Bucket()
    with serving(*bucket.flags(), "--store-relay") as server:
        check(server, bucket)
    print("ok: a dead store refuses uploads and downloads, leaves no entry, and catches up on deletions")


if __name__ == "__main__":
    main()
