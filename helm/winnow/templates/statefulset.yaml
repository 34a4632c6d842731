{{- if and (gt (int .Values.replicaCount) 1) (not .Values.cluster.bootstrapServers) }}
{{- fail "More than one replica needs Kafka, or each would hold sessions of its own: set cluster.bootstrapServers, or replicaCount=1" }}
{{- end }}
apiVersion: apps/v1
kind: StatefulSet
metadata:
  {{- include "winnow.metadata" (list .) | nindent 2 }}
spec:
  replicas: {{ .Values.replicaCount }}
  serviceName: {{ include "winnow.fullname" . }}
  podManagementPolicy: Parallel
  selector:
    matchLabels:
      {{- include "winnow.selector" . | nindent 6 }}
  template:
    metadata:
      labels:
        {{- include "winnow.labels" (list . .Values.podLabels) | nindent 8 }}
      {{- with .Values.podAnnotations }}
      annotations:
        {{- toYaml . | nindent 8 }}
      {{- end }}
    spec:
      automountServiceAccountToken: false
      # A Service named winnow would otherwise add WINNOW_* variables, which read as settings.
      enableServiceLinks: false
      # The pause below, 25 s for requests in flight, and the time to leave a cluster.
      terminationGracePeriodSeconds: 70
      securityContext:
        {{- toYaml .Values.podSecurityContext | nindent 8 }}
      {{- with .Values.image.pullSecrets }}
      imagePullSecrets:
        {{- range . }}
        - name: {{ quote . }}
        {{- end }}
      {{- end }}
      containers:
        - name: winnow
          image: "{{ .Values.image.repository }}:{{ .Values.image.tag | default .Chart.AppVersion }}"
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          env:
            {{- include "winnow.unique" (list "name" (include "winnow.env" . | fromYamlArray) .Values.extraEnv) | nindent 12 }}
          ports:
            - name: http
              containerPort: 8080
          startupProbe:
            httpGet: {path: /actuator/health/liveness, port: http}
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: {path: /actuator/health/liveness, port: http}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /actuator/health/readiness, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          lifecycle:
            # Services and ingresses go on sending to a pod for a moment after it is told to stop.
            preStop:
              exec:
                command: [sleep, "10"]
          resources:
            {{- toYaml .Values.resources | nindent 12 }}
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities:
              drop: [ALL]
          {{- /* SQLite, RocksDB and the compression codecs unpack their native libraries in /tmp, and load them. */}}
          {{- $mounts := list (dict "name" "data" "mountPath" "/data") (dict "name" "tmp" "mountPath" "/tmp") }}
          volumeMounts:
            {{- include "winnow.unique" (list "mountPath" $mounts .Values.extraVolumeMounts) | nindent 12 }}
      {{- $volumes := list (dict "name" "tmp" "emptyDir" dict) }}
      {{- if not .Values.persistence.enabled }}
      {{- $volumes = append $volumes (dict "name" "data" "emptyDir" dict) }}
      {{- end }}
      volumes:
        {{- include "winnow.unique" (list "name" $volumes .Values.extraVolumes) | nindent 8 }}
      affinity:
        {{- if .Values.affinity }}
        {{- toYaml .Values.affinity | nindent 8 }}
        {{- else }}
        podAntiAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector:
                  matchLabels:
                    {{- include "winnow.selector" . | nindent 20 }}
        {{- end }}
      {{- with .Values.nodeSelector }}
      nodeSelector:
        {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- with .Values.tolerations }}
      tolerations:
        {{- toYaml . | nindent 8 }}
      {{- end }}
  {{- with include "winnow.claim" . }}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        {{- nindent 8 . }}
  {{- end }}
