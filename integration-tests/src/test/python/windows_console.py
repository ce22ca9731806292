"""Runs a command in this process's Windows console, and prints what is on the screen then."""

import ctypes
import msvcrt
import os
import subprocess
import sys
from ctypes import wintypes

US_CODE_PAGE = 437
CELLS = 2000

kernel32 = ctypes.windll.kernel32
kernel32.SetConsoleOutputCP(US_CODE_PAGE)
console = os.open("CONOUT$", os.O_RDWR)
subprocess.run(sys.argv[1:], stdin=subprocess.DEVNULL, stdout=console, check=True)
screen, count = ctypes.create_unicode_buffer(CELLS + 1), wintypes.DWORD()
handle = wintypes.HANDLE(msvcrt.get_osfhandle(console))
kernel32.ReadConsoleOutputCharacterW(handle, screen, CELLS, 0, ctypes.byref(count))
if kernel32.GetConsoleOutputCP() != US_CODE_PAGE:
    sys.exit("the command has left the console with another code page")
sys.stdout.buffer.write(screen.value.encode())
