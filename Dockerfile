FROM maven:3.9-eclipse-temurin-25 AS build
WORKDIR /build
COPY . .
RUN --mount=type=cache,target=/root/.m2 ./mvnw --batch-mode package -Dmaven.test.skip=true -Dmaven.javadoc.skip=true

FROM eclipse-temurin:25-jre
RUN useradd --system inlay && install -d -o inlay /app/data
WORKDIR /app
COPY --from=build /build/target/inlay-app.jar .
# The cache suits only the Java that made it, so it is made here and not in the stage above.
RUN java -jar inlay-app.jar --make-cache=/opt/inlay && chmod -R a+rX /opt/inlay
USER inlay
# A container's loopback cannot be reached from outside, so it is the published port that decides who gets in.
ENV SERVER_ADDRESS=0.0.0.0
# The default heap is a quarter of the container's memory.
ENV JDK_JAVA_OPTIONS="-XX:MaxRAMPercentage=70 -XX:+ExitOnOutOfMemoryError"
EXPOSE 8080
VOLUME /app/data
ENTRYPOINT ["java", "@/opt/inlay/start.args"]
