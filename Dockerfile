ARG BUILD_IMAGE=eclipse-temurin:17-jdk
ARG RUNTIME_IMAGE=eclipse-temurin:17-jre

FROM ${BUILD_IMAGE} AS build
WORKDIR /build
COPY mvnw pom.xml ./
COPY .mvn .mvn
COPY src/main src/main
RUN --mount=type=cache,target=/root/.m2 \
    ./mvnw --batch-mode --quiet package -Dmaven.test.skip -Dexec.skip

FROM ${RUNTIME_IMAGE}
WORKDIR /app
COPY --from=build /build/target/winnow.jar /build/target/winnow-cli.jar ./
COPY winnow ./
# A class-data archive suits only the JVM that made it, so it is made here and not with the jar.
RUN ln -s /app/winnow /usr/local/bin/winnow && winnow --prepare \
    && mkdir /data && chown 10001:0 /data && chmod 770 /data
# A number, so that Kubernetes can tell that it is not root.
USER 10001
# The rest of the container's memory is for the JVM itself, SQLite and RocksDB.
ENV JDK_JAVA_OPTIONS="-XX:MaxRAMPercentage=65" \
    SERVER_ADDRESS=0.0.0.0 \
    WINNOW_DATADIR=/data
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["winnow"]
