#cloud-config
# Turns a Debian 12 or Ubuntu 24.04 VM into a worker. Replace the words in capitals.
package_update: true
packages: [git, python3-venv]

write_files:
  - path: /etc/isletsweep.env
    permissions: "0600"
    content: |
      ISLETSWEEP_DATABASE_URL=postgresql://isletsweep:POSTGRES_PASSWORD@PRIVATE_ADDRESS/isletsweep
      ISLETSWEEP_BROKER_URL=redis://:REDIS_PASSWORD@PRIVATE_ADDRESS:6379/0

runcmd:
  - [git, clone, GIT_URL, /opt/isletsweep-source]
  - [git, -C, /opt/isletsweep-source, checkout, SERVER_COMMIT]
  - [python3, -m, venv, /opt/isletsweep]
  - [/opt/isletsweep/bin/pip, install, -c, /opt/isletsweep-source/requirements-dev.txt, "/opt/isletsweep-source[cellml]"]
  - [cp, /opt/isletsweep-source/deploy/isletsweep-worker.service, /etc/systemd/system/]
  # To power the VM off once it has had no work for ten minutes:
  # - [install, -Dm644, -t, /etc/systemd/system/isletsweep-worker.service.d, /opt/isletsweep-source/deploy/power-off.conf]
  - [systemctl, daemon-reload]
  - [systemctl, enable, --now, --no-block, isletsweep-worker]
