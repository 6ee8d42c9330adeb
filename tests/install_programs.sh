#!/bin/sh
# Installs what the tests need besides Python: Chromium, Firefox and redis-server, unless they are on the PATH.
set -eu
python=$1

has() { command -v "$1" >/dev/null; }
has_browser() { has chromium || has chromium-browser || has google-chrome; }
has_firefox() { has firefox-esr || has firefox; }

package() {
    if has apt-get; then
        [ "$(id -u)" = 0 ] && root=env || root="sudo env"
        $root apt-get update -qq
        $root DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$1" >/dev/null
    elif has brew; then
        brew install "$2"
    else
        echo "Please install $1, then run this again." >&2
        return 1
    fi
}

has redis-server || package redis-server redis
# Debian packages Chromium itself; Ubuntu's package is only a pointer to a snap.
has_browser || ! grep -qs '^ID=debian' /etc/os-release || package chromium chromium
has chromium-headless-shell || ! grep -qs '^ID=debian' /etc/os-release ||
    package chromium-headless-shell chromium || true # It only makes the tests quicker.
has_browser || "$python" -m playwright install --with-deps chromium
has_firefox || ! grep -qs '^ID=debian' /etc/os-release || package firefox-esr firefox
has_firefox || package firefox firefox
