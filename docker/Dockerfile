# The worker and the CLI. From the project's root: docker build -f docker/Dockerfile -t blz .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn --batch-mode --no-transfer-progress -Dquick -Prelease -Dmaven.test.skip package \
    && mkdir /opt/blz \
    && tar -xzf cli/target/blz-*.tar.gz -C /opt/blz --strip-components=1

FROM temporalio/temporal:1.9.1 AS temporal

FROM eclipse-temurin:21-jre
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install -y --no-install-recommends git \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --create-home --uid 10001 blz \
    && install -d -o blz -g blz /data
COPY --from=temporal /usr/local/bin/temporal /usr/local/bin/temporal
COPY --from=build /opt/blz /opt/blz
RUN ln -s /opt/blz/blz /usr/local/bin/blz && BLZ_ARCHIVES=now blz --version
USER 10001
ENV BLZ_HOME=/data BLZ_JAVA_OPTS=-Xmx512m
VOLUME /data
WORKDIR /home/blz
ENTRYPOINT ["blz"]
CMD ["worker", "run"]
