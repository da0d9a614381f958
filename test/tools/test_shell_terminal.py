"""The shell as a person uses it, through a pseudo-terminal."""

import os
import pty
import select
import signal

import pytest

from programs import SLOW_QUERY, program

CTRL_C, UP = "\x03", "\x1b[A"


class Terminal:
    def __init__(self, history):
        path = program("tuff")
        self.pid, self.descriptor = pty.fork()
        if self.pid == 0:
            os.execve(path, [path], {"TERM": "xterm", "TUFF_HISTORY": str(history)})
        self.unread = b""
        self.expect("tuff> ")

    def type(self, keys, *replies):
        os.write(self.descriptor, keys.encode())
        for reply in replies:
            self.expect(reply)

    def expect(self, text):
        while text.encode() not in self.unread:
            assert select.select([self.descriptor], [], [], 120)[0], (text, self.unread)
            self.unread = self.unread[-1000:] + os.read(self.descriptor, 65536)
        self.unread = self.unread.partition(text.encode())[2]

    def close(self):
        os.kill(self.pid, signal.SIGKILL)
        os.waitpid(self.pid, 0)
        os.close(self.descriptor)


@pytest.fixture
def start(tmp_path):
    terminals = []

    def start_terminal():
        terminals.append(Terminal(tmp_path / "history"))
        return terminals[-1]

    yield start_terminal
    for terminal in terminals:
        terminal.close()


def test_the_prompt_shows_an_open_statement_and_an_open_transaction(start):
    terminal = start()
    terminal.type("BEGIN\n", " ...> ")
    terminal.type(";\n", "tuff*> ")


def test_tab_completes_a_table(start):
    terminal = start()
    terminal.type("CREATE TABLE planets (n INT);\n", "OK", "tuff> ")
    terminal.type("SELECT * FROM pl\t", "anets")


def test_history_outlasts_the_shell(start):
    start().type("SELECT upper('zoë')\n;\n", "ZOË")
    start().type(UP + "\n", "ZOË")


def test_ctrl_c_cancels_a_query_and_the_shell_goes_on(start):
    terminal = start()
    terminal.type(SLOW_QUERY + "\n", "running0")
    terminal.type(CTRL_C, "cancelled", "tuff> ")
    terminal.type("SELECT 6 * 7;\n", "42")
