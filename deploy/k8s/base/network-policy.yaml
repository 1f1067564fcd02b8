# Each overlay adds the way out to its storage.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: pmprod
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: pmprod}
  policyTypes: [Ingress, Egress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: pmprod}
      ports:
        - port: silo
    - from:
        - podSelector:
            matchLabels: {pmprod/client: "true"}
      ports:
        - port: gateway
        - port: http
    # For an ingress controller and Prometheus.
    - from:
        - namespaceSelector:
            matchLabels: {pmprod/http: "true"}
      ports:
        - port: http
  egress:
    - to:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: pmprod}
      ports:
        - port: silo
    - ports:
        - {port: 53, protocol: UDP}
        - {port: 53, protocol: TCP}
