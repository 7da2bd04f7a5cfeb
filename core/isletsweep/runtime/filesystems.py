"""Whether a file is on this machine's own disk, or on one that other machines share."""

import os
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

_REMOTE = {
    *("nfs", "nfs4", "lustre", "gpfs", "mmfs", "beegfs", "panfs", "wekafs", "pvfs2", "afs"),
    *("ceph", "glusterfs", "gfs2", "ocfs2", "cifs", "smb3", "smbfs", "afpfs", "webdav", "dvs"),
    # A virtual machine's view of its host's disk.
    *("9p", "drvfs", "virtiofs", "vboxsf", "prl_fs"),
    # Such as sshfs and rclone. A local one loses only a little speed by being counted here.
    *("fuse", "macfuse", "osxfuse"),
}
_LOCAL_LOCKS = {"beegfs", "fuse", "macfuse", "osxfuse"}
"""These share locks only if they are set up to, which the mount does not show."""
_PRIVATE_LOCKS = {"nolock", "nolocks", "local_lock=all", "local_lock=posix", "nobrl"}


@dataclass(frozen=True)
class Filesystem:
    is_remote: bool = False
    shares_locks: bool = True
    """A POSIX lock that is taken on one machine holds on the others."""


def filesystem_of(path: Path) -> Filesystem:
    """For a path that need not exist yet."""
    path = Path(os.path.realpath(path))
    if path.drive.startswith("\\\\"):
        return Filesystem(is_remote=True)
    kind, options = "", set()
    with suppress(OSError):
        above = [m for m in psutil.disk_partitions(all=True) if path.is_relative_to(m.mountpoint)]
        # Of two mounts at one place, as under an automounter, the later one is in use.
        for mount in sorted(above, key=lambda mount: len(mount.mountpoint)):
            kind, options = mount.fstype.partition(".")[0].lower(), set(mount.opts.split(","))
    if kind not in _REMOTE and "remote" not in options:  # Windows marks a mapped drive so.
        return Filesystem()
    private = options & _PRIVATE_LOCKS or (kind == "lustre" and "flock" not in options)
    return Filesystem(is_remote=True, shares_locks=not (private or kind in _LOCAL_LOCKS))
