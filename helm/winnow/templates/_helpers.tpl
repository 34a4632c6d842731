{{/* A StatefulSet's name may have 52 characters, since Kubernetes appends a hash to make a label of it. */}}
{{- define "winnow.fullname" -}}
{{- ternary .Release.Name (printf "%s-winnow" (trunc 45 .Release.Name)) (contains "winnow" .Release.Name) | trunc 52 | trimSuffix "-" -}}
{{- end }}

{{- define "winnow.selector" -}}
app.kubernetes.io/name: winnow
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{- define "winnow.labels" -}}
{{ include "winnow.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
helm.sh/chart: {{ .Chart.Name }}-{{ .Chart.Version }}
{{- end }}

{{/* An object's name and labels. Takes the root context, then optionally more labels. */}}
{{- define "winnow.metadata" -}}
{{- $root := first . -}}
name: {{ include "winnow.fullname" $root }}
namespace: {{ $root.Release.Namespace | quote }}
labels:
  {{- include "winnow.labels" $root | nindent 2 }}
  {{- range $more := rest . }}
  {{- with $more }}
  {{- toYaml . | nindent 2 }}
  {{- end }}
  {{- end }}
{{- end }}

{{- define "winnow.secret" -}}
{{- .Values.keys.existingSecret | default (include "winnow.fullname" .) -}}
{{- end }}

{{- define "winnow.scrapeKey" -}}
{{- .Values.serviceMonitor.key | default "read" -}}
{{- end }}

{{- define "winnow.env" -}}
- name: SERVER_ADDRESS
  value: {{ ternary "::" "0.0.0.0" .Values.cluster.ipv6 | quote }}
- name: WINNOW_DATADIR
  value: /data
{{- range $key := list "read" "write" "admin" }}
- name: WINNOW_KEYS_{{ upper $key }}
  valueFrom:
    secretKeyRef:
      name: {{ include "winnow.secret" $ }}
      key: {{ $key }}
      {{- /* Without its key Prometheus would drop the ServiceMonitor in silence. The pod says what is missing. */}}
      optional: {{ not (or (eq $key "admin") (and $.Values.serviceMonitor.enabled (eq $key (include "winnow.scrapeKey" $)))) }}
{{- end }}
{{- with .Values.cluster }}
{{- if .bootstrapServers }}
- name: POD_IP
  valueFrom:
    fieldRef:
      fieldPath: status.podIP
- name: WINNOW_CLUSTER_ADVERTISEDURL
  value: "http://{{ ternary "[$(POD_IP)]" "$(POD_IP)" .ipv6 }}:8080"
- name: WINNOW_CLUSTER_BOOTSTRAPSERVERS
  value: {{ .bootstrapServers | quote }}
- name: WINNOW_CLUSTER_ID
  value: {{ .id | default (printf "%s.%s" $.Release.Namespace (include "winnow.fullname" $)) | quote }}
- name: WINNOW_CLUSTER_PARTITIONS
  value: {{ .partitions | quote }}
- name: WINNOW_CLUSTER_REPLICATIONFACTOR
  value: {{ .replicationFactor | quote }}
{{- with .itemsTopic }}
- name: WINNOW_CLUSTER_ITEMSTOPIC
  value: {{ quote . }}
{{- end }}
{{- with .deadLetterTopic }}
- name: WINNOW_CLUSTER_DEADLETTERTOPIC
  value: {{ quote . }}
{{- end }}
{{- range $name, $value := .kafka }}
- name: WINNOW_CLUSTER_KAFKA_{{ $name | upper | replace "." "_" }}
  {{- /* Helm reads numbers as floats, and would print a million as 1e+06. */}}
  value: {{ ternary (int64 $value) $value (kindIs "float64" $value) | quote }}
{{- end }}
{{- else if .itemsTopic }}
{{- fail "cluster.itemsTopic needs Kafka: set cluster.bootstrapServers" }}
{{- end }}
{{- end }}
{{- with .Values.extraEnv }}
{{ toYaml . }}
{{- end }}
{{- end }}
