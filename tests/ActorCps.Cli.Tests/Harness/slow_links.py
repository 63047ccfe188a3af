"""Joins TUN devices by links with a delay, since many kernels have no netem. Host N has the device linkN, and an address ending in N.

Usage, inside a network namespace of the test's own: python3 slow_links.py HOSTS DELAY_MS
"""
import collections
import fcntl
import os
import select
import struct
import sys
import time

TUNSETIFF = 0x400454CA
TUN_WITHOUT_PACKET_INFO = 0x1001
LAST_BYTE_OF_DESTINATION = 19


def open_link(host):
    link = os.open("/dev/net/tun", os.O_RDWR)
    fcntl.ioctl(link, TUNSETIFF, struct.pack("16sH22x", f"link{host}".encode(), TUN_WITHOUT_PACKET_INFO))
    return link


def main():
    links = {host: open_link(host) for host in range(1, int(sys.argv[1]) + 1)}
    delay_s = float(sys.argv[2]) / 1000
    under_way = collections.deque()
    print("The links are open.", file=sys.stderr, flush=True)
    while True:
        wait_s = max(0, under_way[0][0] - time.monotonic()) if under_way else None
        for link in select.select(list(links.values()), [], [], wait_s)[0]:
            packet = os.read(link, 65536)
            is_ipv4 = packet[0] >> 4 == 4
            if is_ipv4 and packet[LAST_BYTE_OF_DESTINATION] in links:
                under_way.append((time.monotonic() + delay_s, packet))
        while under_way and under_way[0][0] <= time.monotonic():
            packet = under_way.popleft()[1]
            os.write(links[packet[LAST_BYTE_OF_DESTINATION]], packet)


main()
