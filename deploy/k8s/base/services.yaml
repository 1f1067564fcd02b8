# The HTTP API and the page, on any ready silo.
apiVersion: v1
kind: Service
metadata:
  name: pmprod
  labels: {app.kubernetes.io/name: pmprod}
spec:
  selector: {app.kubernetes.io/name: pmprod}
  ports:
    - {name: http, port: 80, targetPort: http}
---
# Every silo's own address, for Prometheus. Silos and Orleans clients read addresses from the membership table instead.
apiVersion: v1
kind: Service
metadata:
  name: pmprod-silos
  labels: {app.kubernetes.io/name: pmprod}
spec:
  clusterIP: None
  publishNotReadyAddresses: true
  selector: {app.kubernetes.io/name: pmprod}
  ports:
    - {name: metrics, port: 8080, targetPort: http}
