# More than one needs cluster.bootstrapServers.
replicaCount: 1

image:
  # Build the image from the Dockerfile, and push it where your nodes can pull it.
  repository: winnow
  # Empty means the chart's appVersion.
  tag: ""
  pullPolicy: IfNotPresent
  # Names of Secrets.
  pullSecrets: []

keys:
  # A Secret with the entry `admin`, and optionally `write` and `read`. Empty means that the chart generates all three.
  existingSecret: ""

cluster:
  # Kafka's address turns cluster mode on.
  bootstrapServers: ""
  # Names the cluster's topics and groups in Kafka. Empty means NAMESPACE.FULLNAME.
  id: ""
  # These two are used once, when the topic is created.
  partitions: 12
  replicationFactor: 3
  # Whether pods have IPv6 addresses.
  ipv6: false
  # Kafka client settings, such as `security.protocol: SASL_SSL`. Put passwords in extraEnv, from a Secret.
  kafka: {}
  # A topic to take items from, and the one for records that are refused. Empty means ID-dead-letters.
  itemsTopic: ""
  deadLetterTopic: ""

persistence:
  # Without a volume, a single replica loses its sessions with its pod, and a cluster's reads them from Kafka again.
  enabled: true
  # An upgrade keeps the installed size and class, and prints how to grow a volume.
  size: 10Gi
  # Empty means the default class.
  storageClass: ""

# The heap is 65% of the memory limit.
resources:
  requests:
    cpu: "1"
    memory: 2Gi
  limits:
    memory: 2Gi

service:
  type: ClusterIP
  port: 8080

ingress:
  enabled: false
  className: ""
  host: ""
  # The Secret with the host's certificate.
  tlsSecret: ""
  # The two NGINX controllers stop bodies at 1 MB, where Winnow takes 64. Yours are added to these; null removes one.
  annotations:
    nginx.ingress.kubernetes.io/proxy-body-size: 64m
    nginx.org/client-max-body-size: 64m

podDisruptionBudget:
  enabled: false
  maxUnavailable: 1

# The first two need the Prometheus Operator, the third Grafana's dashboard sidecar. Each selects by `labels`.
serviceMonitor:
  enabled: false
  interval: 30s
  # The entry of the keys' Secret that Prometheus scrapes with. While this is enabled, pods do not start without it.
  key: read
  labels: {}
prometheusRule:
  enabled: false
  labels: {}
dashboard:
  enabled: false
  labels:
    grafana_dashboard: "1"

podSecurityContext:
  runAsNonRoot: true
  runAsUser: 10001
  runAsGroup: 10001
  fsGroup: 10001
  fsGroupChangePolicy: OnRootMismatch
  seccompProfile:
    type: RuntimeDefault

# Any other setting, as an environment variable: [{name: WINNOW_AUTOCREATE, value: "false"}].
# A variable, a volume or a mount path that the chart also sets is replaced by yours.
extraEnv: []
extraVolumes: []
extraVolumeMounts: []
podAnnotations: {}
podLabels: {}
nodeSelector: {}
tolerations: []
# Empty means that replicas prefer different nodes.
affinity: {}
