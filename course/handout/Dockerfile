FROM debian:12

COPY packages.sh /tmp/packages.sh
RUN sh /tmp/packages.sh build test shell format debug \
    && apt-get install -y --no-install-recommends ccache clangd git mold \
    && useradd --create-home --shell /bin/bash student

ENV LANG=C.UTF-8
