"""The multipart example takes apart a body that curl wrote."""

import http.server
import pathlib
import random
import subprocess
import tempfile
import threading
import unittest


class Recorder(http.server.BaseHTTPRequestHandler):
    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        self.server.upload = self.headers.get_param("boundary"), body
        self.send_response_only(204)
        self.end_headers()


def post(folder, fields):
    """The boundary and the body that `curl -F` sends to a server of our own."""
    with http.server.HTTPServer(("127.0.0.1", 0), Recorder) as server:
        threading.Thread(target=server.handle_request, daemon=True).start()
        command = ["curl", "--disable", "--silent", "--show-error", "--noproxy", "*"]
        command += [word for field in fields for word in ("-F", field)]
        command += [f"http://127.0.0.1:{server.server_port}/"]
        subprocess.run(command, cwd=folder, check=True)
        return server.upload


class Multipart(unittest.TestCase):
    contents = [
        b"",
        b"ends in a return\r",
        b"\r\n\r\n\r\n--" + b"-" * 40 + b"\r\n--",  # false starts of curl's boundary
        random.Random(1).randbytes(200_000),
    ]

    def setUp(self):
        directory = tempfile.TemporaryDirectory()
        self.addCleanup(directory.cleanup)
        self.folder = pathlib.Path(directory.name)
        for index, content in enumerate(self.contents):
            (self.folder / f"upload{index}").write_bytes(content)
        files = [f"file=@upload{index}" for index in range(len(self.contents))]
        self.boundary, self.body = post(self.folder, ["name=Winston", *files])

    def split(self, body, *arguments):
        command = ["multipart", self.boundary, *arguments]
        return subprocess.run(command, cwd=self.folder, input=body, capture_output=True)

    def test_each_part_comes_out_whole_however_the_body_is_read(self):
        for chunk_bytes in ["1", "7", "65536"]:
            with self.subTest(chunk_bytes):
                result = self.split(self.body, chunk_bytes)
                self.assertEqual((result.returncode, result.stderr), (0, b""))
                parts = sorted(self.folder.glob("part-*"))
                self.assertEqual([p.read_bytes() for p in parts], [b"Winston", *self.contents])
                self.assertIn(b'1: Content-Disposition: form-data; name="name"\n', result.stdout)
                self.assertIn(b'filename="upload3"\npart-5: Content-Type: ', result.stdout)
                for part in parts:
                    part.unlink()

    def test_a_body_cut_short_is_an_error(self):
        result = self.split(self.body[:-10])
        self.assertEqual(result.returncode, 1)
        self.assertIn(b"ends before its last boundary", result.stderr)
