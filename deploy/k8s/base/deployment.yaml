apiVersion: apps/v1
kind: Deployment
metadata:
  name: pmprod
  labels: {app.kubernetes.io/name: pmprod}
spec:
  # The autoscaler sets the number of replicas.
  selector:
    matchLabels: {app.kubernetes.io/name: pmprod}
  minReadySeconds: 10
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  template:
    metadata:
      labels: {app.kubernetes.io/name: pmprod}
    spec:
      serviceAccountName: pmprod
      # Links would set variables named PMPROD_*, after the Services.
      enableServiceLinks: false
      # The silo is then not process 1, which the kernel shields from the signal by which a crashed runtime ends itself.
      shareProcessNamespace: true
      # Longer than the pause before stopping plus the silo's 60 seconds to leave.
      terminationGracePeriodSeconds: 90
      securityContext:
        runAsNonRoot: true
        runAsUser: 1654
        runAsGroup: 1654
        fsGroup: 1654
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/name: pmprod}
      containers:
        - name: silo
          image: pmprod:1.1.0
          ports:
            - {name: http, containerPort: 8080}
            - {name: silo, containerPort: 11111}
            - {name: gateway, containerPort: 30000}
          env:
            - {name: ASPNETCORE_URLS, value: "http://0.0.0.0:8080"}
            - {name: PMPROD_SILO_PORT, value: "11111"}
            - {name: PMPROD_GATEWAY_PORT, value: "30000"}
            - name: PMPROD_ADVERTISED_IP
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
            # With no CPU limit the runtime counts all of the node's cores.
            - name: PMPROD_SOLVER_THREADS
              valueFrom:
                resourceFieldRef: {resource: requests.cpu}
            - name: PMPROD_CLUSTER
              valueFrom:
                secretKeyRef: {name: pmprod, key: cluster}
            - name: PMPROD_TOKEN
              valueFrom:
                secretKeyRef: {name: pmprod, key: token}
            - {name: PMPROD_TLS_CERT, value: /etc/pmprod/tls/tls.crt}
            - {name: PMPROD_TLS_KEY, value: /etc/pmprod/tls/tls.key}
            - {name: PMPROD_TLS_CA, value: /etc/pmprod/tls/ca.crt}
          # No CPU limit: a throttled silo misses its peers' probes and is voted dead.
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {memory: 2Gi}
          # HTTP opens once the silo has joined, which takes longest when it must first vote dead peers out.
          startupProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 3
            failureThreshold: 120
          livenessProbe:
            httpGet: {path: /health/live, port: http}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /health/ready, port: http}
            periodSeconds: 5
            timeoutSeconds: 5
          lifecycle:
            # Lets the Service stop sending requests before the port closes.
            preStop:
              sleep: {seconds: 5}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tls, mountPath: /etc/pmprod/tls, readOnly: true}
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tls
          secret: {secretName: pmprod-tls, defaultMode: 0440}
        - name: tmp
          emptyDir: {sizeLimit: 1Gi}
