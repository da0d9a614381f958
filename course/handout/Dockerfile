FROM debian:12

COPY packages.sh /tmp/packages.sh
RUN sh /tmp/packages.sh build test shell format debug \
    && apt-get install -y --no-install-recommends \
         ca-certificates ccache clangd git mold openssh-client \
    && useradd --create-home --shell /bin/bash student

ENV LANG=C.UTF-8
