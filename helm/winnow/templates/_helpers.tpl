{{/*
A StatefulSet's name may have 52 characters, since Kubernetes appends a hash to make a label of it. A Service's, unlike
a release's, starts with a letter and has no dot. The hash keeps logs.prod apart from logs-prod.
*/}}
{{- define "winnow.fullname" -}}
{{- $name := ternary .Release.Name (printf "%s-winnow" (trunc 45 .Release.Name)) (contains "winnow" .Release.Name) | trunc 52 | trimSuffix "-" -}}
{{- if regexMatch "^[a-z]([-a-z0-9]*[a-z0-9])?$" $name -}}
{{- $name -}}
{{- else -}}
{{- printf "winnow-%s-%s" (.Release.Name | replace "." "-" | trunc 38) (sha256sum .Release.Name | trunc 6) -}}
{{- end -}}
{{- end }}

{{/* Takes a field and lists. Of entries that agree in the field, the last takes the place of the first. */}}
{{- define "winnow.unique" -}}
{{- $field := first . -}}
{{- $order := list -}}
{{- $entries := dict -}}
{{- range $list := rest . }}
{{- range $list }}
{{- $order = append $order (get . $field) }}
{{- $_ := set $entries (get . $field) . }}
{{- end }}
{{- end }}
{{- $unique := list -}}
{{- range uniq $order }}
{{- $unique = append $unique (get $entries .) }}
{{- end }}
{{- toYaml $unique -}}
{{- end }}

{{/* The spec of the data volume's claim. Kubernetes lets no upgrade change it, so an installed one is kept. */}}
{{- define "winnow.claim" -}}
{{- $installed := dict }}
{{- if .Release.IsUpgrade }}
{{- $installed = (lookup "apps/v1" "StatefulSet" .Release.Namespace (include "winnow.fullname" .)).spec | default dict }}
{{- end }}
{{- if and $installed (ne (empty $installed.volumeClaimTemplates) (not .Values.persistence.enabled)) }}
{{- fail (printf "To change persistence.enabled, first run: kubectl -n %s delete statefulset %s" .Release.Namespace (include "winnow.fullname" .)) }}
{{- else if $installed.volumeClaimTemplates }}
{{- toYaml (first $installed.volumeClaimTemplates).spec }}
{{- else if .Values.persistence.enabled -}}
accessModes: [ReadWriteOnce]
{{- with .Values.persistence.storageClass }}
storageClassName: {{ quote . }}
{{- end }}
resources:
  requests:
    storage: {{ quote .Values.persistence.size }}
{{- end }}
{{- end }}

{{- define "winnow.selector" -}}
app.kubernetes.io/name: winnow
app.kubernetes.io/instance: {{ .Release.Name | quote }}
{{- end }}

{{/* Takes the root context, then optionally more labels, which cannot change those that select. */}}
{{- define "winnow.labels" -}}
{{- $root := first . -}}
{{- $labels := dict "app.kubernetes.io/version" $root.Chart.AppVersion "app.kubernetes.io/managed-by" $root.Release.Service "helm.sh/chart" (printf "%s-%s" $root.Chart.Name $root.Chart.Version) -}}
{{- range $more := append (rest .) (include "winnow.selector" $root | fromYaml) }}
{{- range $name, $value := $more }}
{{- $_ := set $labels $name $value }}
{{- end }}
{{- end }}
{{- toYaml $labels -}}
{{- end }}

{{/* An object's name and labels. Takes what winnow.labels takes. */}}
{{- define "winnow.metadata" -}}
name: {{ include "winnow.fullname" (first .) }}
namespace: {{ (first .).Release.Namespace | quote }}
labels:
  {{- include "winnow.labels" . | nindent 2 }}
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
      name: {{ include "winnow.secret" $ | quote }}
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
{{- range .Values.extraEnv }}
{{- if and (eq .name "SERVER_PORT") (ne (toString .value) "8080") }}
{{- fail "The probes and the Service expect SERVER_PORT to be 8080: set service.port instead" }}
{{- end }}
{{- end }}
{{- end }}
