"""Usage: through_pipe.py KIND READER COMMAND...

Runs COMMAND with a stdin and a stdout of one KIND, and passes our own on to them. The "eager"
READER reads as fast as it can. The "late" one waits until output has come and has stopped growing.
The "tiring" one is eager for 1,200,000 bytes, and then late.
"""

import fcntl, os, shutil, socket, struct, subprocess, sys, termios, threading, time


def large_pipe():
    reader, writer = os.pipe()
    fcntl.fcntl(writer, fcntl.F_SETPIPE_SZ, 1 << 20)
    return reader, writer


def unix_sockets(buffer_size=None):
    reader, writer = socket.socketpair()
    if buffer_size:
        writer.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, buffer_size)
    return reader.detach(), writer.detach()


def tcp_sockets():
    with socket.create_server(("127.0.0.1", 0)) as server:
        writer = socket.create_connection(server.getsockname())
        writer.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 32768)
        return server.accept()[0].detach(), writer.detach()


PAIRS = {
    "pipe": os.pipe,
    "socket": unix_sockets,
    "large-pipe": large_pipe,
    "small-socket": lambda: unix_sockets(1),
    "tcp": tcp_sockets,
}

kind, pace, *command = sys.argv[1:]
make_pair = PAIRS[kind.removeprefix("non-blocking-")]
(their_stdin, feed), (drain, their_stdout) = make_pair(), make_pair()
for descriptor in their_stdin, their_stdout:
    os.set_blocking(descriptor, not kind.startswith("non-blocking-"))
child = subprocess.Popen(command, stdin=their_stdin, stdout=their_stdout)
os.close(their_stdin)
os.close(their_stdout)


def send_input():
    try:
        with open(feed, "wb") as pipe, open(0, "rb", buffering=0) as ours:
            shutil.copyfileobj(ours, pipe)
    except ConnectionError:
        pass


def bytes_waiting():
    return struct.unpack("i", fcntl.ioctl(drain, termios.FIONREAD, b"1234"))[0]


threading.Thread(target=send_input, daemon=True).start()
output, seen = [], 0
while pace == "tiring" and sum(map(len, output)) < 1_200_000 and child.poll() is None:
    output.append(os.read(drain, 1 << 20))
while pace != "eager" and child.poll() is None and (seen == 0 or seen != bytes_waiting()):
    seen = bytes_waiting()
    time.sleep(0.1)
while piece := os.read(drain, 1 << 20):
    output.append(piece)
sys.stdout.buffer.write(b"".join(output))
sys.stdout.flush()
os._exit(child.wait() if child.wait() >= 0 else 128 - child.returncode)
